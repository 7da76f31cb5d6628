"""Users' solid FE models: result files to the stresses along a toe."""
