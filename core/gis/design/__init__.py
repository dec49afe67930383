"""Candidate CRSs for a territory: measuring, ranking and recommending them."""
