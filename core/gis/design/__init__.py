"""Candidate CRSs for a territory: the existing, the designed and the recentred ones, and their ranking."""
