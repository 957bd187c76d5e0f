"""The commands of `heavecheck`. Each keeps its heavy imports inside its body, so that `--help` is quick."""
