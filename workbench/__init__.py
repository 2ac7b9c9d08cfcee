"""The page that 'chargebook serve' opens. It shows what `api/commands/editing` returns, and works nothing out.

`server` starts it behind `guard`. `page` lays out one tab from the panels, which share a `Bench`. That sends each job
to `workers`, so typing never waits. Start at server.py, then bench.py.
"""
