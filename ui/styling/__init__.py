"""How layers look: their colours, symbols and labels."""
