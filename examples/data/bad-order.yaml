id: 1043
status: shiped
lines:
  - sku: TEA-0007
    price: 4.355
notes: leave at the door
