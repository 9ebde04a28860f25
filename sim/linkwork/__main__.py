from linkwork._cli.launch import launch

launch()
