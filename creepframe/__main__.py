from creepframe.cli.main import main

main()
