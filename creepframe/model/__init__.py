"""What a deck says: frozen, validated, in kN, m, days and °C. And the results as plain data."""
