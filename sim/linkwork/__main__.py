from linkwork._cli.main import main

main()
