-- Finds the seconds of track near a station: one band of latitude, then a range of longitude.
CREATE INDEX track_by_place ON track (CAST(latitude + 90 AS INTEGER), longitude);
