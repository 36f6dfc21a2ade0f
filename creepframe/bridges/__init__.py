"""Short descriptions of whole bridges, which expand into ordinary decks."""
