# HY-2 Level 2 follows the flat Jason layout, with other surface codes. Only its 1 Hz records are read: in real files the
# 20 Hz ranges are 3.9 m longer, by the instrument correction, although both claim to hold it.
order: 2
like: jason-reduced
recognised_by: range_ku
surfaces: [ocean, inland-water, land]
attributes:
  description: [Product_File_Name, File_Data_Type]
timeliness:
  nrt: _ODR_|OGDR
  stc: _IDR_|IGDR
