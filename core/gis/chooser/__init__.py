"""The projections of the dock's chooser as CRSs, and the view that a map keeps when its projection changes."""
