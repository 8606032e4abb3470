from liang.cli import main

main()
