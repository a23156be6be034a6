web:
  max-body-size: 4KB
  max-upload-size: 64KB
shop.origins: https://shop.example, https://*.preview.example
