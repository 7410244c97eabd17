-- Replaces one sound effect by its Wwise id. jackin passes the file on unread, so the sample's is plain text;
-- for the real game, export a .wem from Wwise.
local MENU_SOUND = 1001

chaudloader.pck.replace_wem_sfx(MENU_SOUND, "audio/menu.wem")
