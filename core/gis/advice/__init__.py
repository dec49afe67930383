"""Which CRS of a ranking to use, with the cautions and the words that the dock, the log and the report share."""
