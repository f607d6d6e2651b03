# HY-2 Level 2 follows the flat Jason layout, with other surface codes.
order: 2
like: jason-flat
recognised_by: time_20hz
time: time_20hz
surfaces: [ocean, inland-water, land]
attributes:
  description: [Product_File_Name, File_Data_Type]
timeliness:
  nrt: _ODR_|OGDR
  stc: _IDR_|IGDR
