name: api
port: 80
replicas: 2
