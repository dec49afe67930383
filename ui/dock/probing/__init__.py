"""The probe, which shows the distortion under the cursor or at a pinned place."""
