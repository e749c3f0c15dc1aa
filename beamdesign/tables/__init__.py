"""The one reader of tables as people save them: behind schedules, stock lists and DataFrames."""
