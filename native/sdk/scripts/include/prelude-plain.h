// Precompiled, and put before each script that does not use the helper layer.
#include "ScriptRuntime.h"
