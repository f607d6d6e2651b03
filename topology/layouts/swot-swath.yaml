recognised_by: [ssha_karin, ssh_karin, ssh_karin_2, ssha_karin_2, left/ssh_karin_2, pixel_cloud/height, cross_track_distance]
refuse: it is a swath product of SWOT's KaRIn, which is not read; fetch the nadir altimeter's product (SWOT_L2_NALT_OGDR, _IGDR or _GDR)
