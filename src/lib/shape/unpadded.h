/* For the pen and its members. A picture hashes them as bytes, and padding could hold anything. */
#ifndef SHAPE_UNPADDED_H
#define SHAPE_UNPADDED_H

#define BEGIN_UNPADDED _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic warning \"-Wpadded\"")
#define END_UNPADDED _Pragma("GCC diagnostic pop")

#endif
