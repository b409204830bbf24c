host: localhost
prot: 8080
