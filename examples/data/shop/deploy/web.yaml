name: web
port: 8080
instances: 2
