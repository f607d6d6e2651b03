recognised_by: retracked_range_analytical_SWH_MSSfixed_20_ku
pass_over: it is the Level 2 of a research processor, which has no corrections; give the Level 1B file instead
