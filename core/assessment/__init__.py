"""The figures of a projection over a territory: its maximum and RMS error, and the shares within a tolerance."""
