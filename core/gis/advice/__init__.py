"""The recommendation from a ranking, with the cautions and sentences that the dock, the log and the report share."""
