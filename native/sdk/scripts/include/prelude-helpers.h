// Precompiled, and put before each script that uses the helper layer.
#include "ModuCPP"
