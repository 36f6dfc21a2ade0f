"""The functions that `import creepframe` offers."""
