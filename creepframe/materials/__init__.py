"""Material laws as pure functions of age, in kN, m and days. One file holds one code."""
