/* Drawing over the game. Ask for the table with service_get or get_service. docs/native-mods.md describes it.
 */
#ifndef JACKIN_HUD_H
#define JACKIN_HUD_H

#include <stdint.h>

#define JACKIN_HUD_SERVICE "jackin.hud"
#define JACKIN_HUD_VERSION 1

/* Lengths are in a space of this size, which is scaled to fit the window. x goes right and y down. */
#define JACKIN_HUD_WIDTH 1280
#define JACKIN_HUD_HEIGHT 720
#define JACKIN_HUD_MOST_ITEMS 10000

enum JackinHudKind { JACKIN_HUD_TEXT, JACKIN_HUD_RECT, JACKIN_HUD_IMAGE, JACKIN_HUD_ELLIPSE };

/* All zeros is a sound default for each field but `colour`. */
typedef struct JackinHudItem {
  /* UTF-8: the text, or the path of an image's PNG file. */
  const char* text;
  uint32_t kind;
  /* 0xRRGGBBAA. It tints an image. */
  uint32_t colour;
  /* The point of the window that x and y count from: 0, 0 is its top left and 1, 1 its bottom right. */
  float anchor_x, anchor_y;
  float x, y;
  /* Text: where it wraps, if not 0, and its line height, by default 24. An image: by default its own size. */
  float width, height;
  /* The point of the item that lies at x, y and that it turns about, in the same way as the anchor. */
  float pivot_x, pivot_y;
  /* Degrees, clockwise. */
  float rotation;
  /* A shape: the width of its line, where 0 fills it. Text: the width of a dark outline. */
  float line;
  /* A rectangle: its corners' radius. An ellipse: how much of it is left out, from 0 to 1, before the top. */
  float shape;
  /* The part of an image to show, in its pixels. */
  float source_x, source_y, source_width, source_height;
  /* Unless it is 0, the item takes the clicks on it away from the game, and `pointer` names it so. */
  uint32_t control;
} JackinHudItem;

/* Each of the three is one of this mod's controls, or 0. */
typedef struct JackinHudPointer {
  uint32_t hovered, held;
  /* Pressed and released since the last call. */
  uint32_t clicked;
  /* Where the pointer is on the held control, else on the clicked one, from 0 to 1. */
  float x, y;
} JackinHudPointer;

/* Later versions only add entries. Those that return int give 0 for success and -1, with a log line, for
 * failure. */
typedef struct JackinHud {
  uint32_t version;
  /* Copies the items, which are drawn in order on every frame until the next call. */
  int (*show)(const JackinHudItem* items, uint32_t count);
  int (*pointer)(JackinHudPointer* into);
} JackinHud;

#endif
