"""The definitions of CRSs: reading, describing and naming them."""
