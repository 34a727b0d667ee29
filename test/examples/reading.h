#include <stdint.h>

typedef struct {
  uint32_t time;
  int16_t tenths;
  uint16_t humidity;
} reading_t;
