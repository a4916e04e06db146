"""Certificate in; terminal text, Markdown or HTML out. Nothing here reads anything else."""
