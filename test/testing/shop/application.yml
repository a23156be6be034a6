shop:
  name: Corner
  tags: [fresh, local]
---
prewire.config.activate.on-profile: demo
shop:
  name: Demo
