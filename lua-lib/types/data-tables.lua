---@meta
-- `npm run tables` writes this file from src/game/data/games/.

---@alias GameName "exe1"|"exe2j"|"exe3"|"exe3b"|"exe4"|"exe4b"|"exe5"|"exe5k"|"exe6"|"exe6f"

---One game's data. Nothing is read until it is used, and each change counts at once.
---@param game GameName
---@return Exe1Data|Exe2jData|Exe3Data|Exe3bData|Exe4Data|Exe4bData|Exe5Data|Exe5kData|Exe6Data|Exe6fData
---@overload fun(game: "exe1"): Exe1Data
---@overload fun(game: "exe2j"): Exe2jData
---@overload fun(game: "exe3"): Exe3Data
---@overload fun(game: "exe3b"): Exe3bData
---@overload fun(game: "exe4"): Exe4Data
---@overload fun(game: "exe4b"): Exe4bData
---@overload fun(game: "exe5"): Exe5Data
---@overload fun(game: "exe5k"): Exe5kData
---@overload fun(game: "exe6"): Exe6Data
---@overload fun(game: "exe6f"): Exe6fData
function jackin.data.open(game) end

---@class Exe1Data: Data
---@field chips Bn1Chips
---@field folder Bn1Folder
---@field enemies Bn1Enemies
---@field shops Bn1Shops

---The battle chips, by the game's own numbers. Program Advances follow them.
---@class Bn1Chips: DataTable
---@field [integer] Bn1ChipsRow

---@class Bn1ChipsRow
---@field codes (number|string)[] # u8. The codes that it comes in: `"A"` 0 to `"Z"` 25, `"*"` 26, `"none"` 255
---@field element number|string # u8. `"none"` 0, `"elec"` 1, `"fire"` 2, `"aqua"` 3, `"wood"` 4
---@field family number # u8. Which attack it is
---@field subfamily number # u8. Which form of that attack
---@field rarity number # u8. Its stars, less one
---@field id_order number # u8. Its place when sorted by ID
---@field abc_order number # u8. Its place when sorted by name
---@field damage number # u16_le
---@field icon number # pointer. The address of its icon's tiles
---@field picture number # pointer. The address of its picture's tiles
---@field palette number # pointer. The address of its picture's colours

---The folder with which a new game starts.
---@class Bn1Folder: DataTable
---@field [integer] Bn1FolderRow

---@class Bn1FolderRow
---@field chip number # u8
---@field code number|string # u8. `"A"` 0 to `"Z"` 25, `"*"` 26, `"none"` 255

---Viruses in rows 0 to 94, and Navis from row 95 on.
---@class Bn1Enemies: DataTable
---@field [integer] Bn1EnemiesRow

---@class Bn1EnemiesRow
---@field hp number # u16_le
---@field rewards (number)[] # u16_le. A chip's number plus 0x100 times its code, or 0x8000 plus an amount of zenny

---The chips on sale. Higsby's has rows 0 to 7, and later 35 to 38 and 39 to 42. The dealers start at rows 8 (Internet 1), 13 (Internet 3), 17 (Internet 4), 19 (Undernet 1), 25 (Undernet 6), 28 (Undernet 8) and 31 (Undernet 11).
---@class Bn1Shops: DataTable
---@field [integer] Bn1ShopsRow

---@class Bn1ShopsRow
---@field chip number # u8
---@field code number|string # u8. `"A"` 0 to `"Z"` 25, `"*"` 26, `"none"` 255
---@field price number # u16_le. In zenny

---@class Exe2jData: Data
---@field chips Bn2Chips

---The battle chips, by the game's own numbers. Program Advances follow them.
---@class Bn2Chips: DataTable
---@field [integer] Bn2ChipsRow

---@class Bn2ChipsRow
---@field codes (number|string)[] # u8. The codes that it comes in: `"A"` 0 to `"Z"` 25, `"*"` 26, `"none"` 255
---@field element number|string # u8. `"none"` 0, `"elec"` 1, `"fire"` 2, `"aqua"` 3, `"wood"` 4
---@field family number # u8. Which attack it is
---@field subfamily number # u8. Which form of that attack
---@field rarity number # u8. Its stars, less one
---@field mb number # u8. Its size in MB
---@field flags number # u8. Bits: 0x01 shows its damage, 0x04 is a Navi, 0x40 dims the screen
---@field damage number # u16_le
---@field id_order number # u16_le. Its place when sorted by ID
---@field abc_order number # u16_le. Its place when sorted by name
---@field kind number|string # u8. `"none"` 0, `"defensive"` 1, `"barrier"` 2, `"recovery"` 3
---@field icon number # pointer. The address of its icon's tiles
---@field picture number # pointer. The address of its picture's tiles
---@field palette number # pointer. The address of its picture's colours

---@class Exe3Data: Data
---@field chips Bn3Chips
---@field navicust_parts Bn3NavicustParts

---@class Exe3bData: Data
---@field chips Bn3Chips
---@field navicust_parts Bn3NavicustParts

---The battle chips, by the game's own numbers. Program Advances follow them.
---@class Bn3Chips: DataTable
---@field [integer] Bn3ChipsRow

---@class Bn3ChipsRow
---@field codes (number|string)[] # u8. The codes that it comes in: `"A"` 0 to `"Z"` 25, `"*"` 26, `"none"` 255
---@field element number|string # u8. `"none"` 0, `"elec"` 1, `"fire"` 2, `"aqua"` 3, `"wood"` 4
---@field family number # u8. Which attack it is
---@field subfamily number # u8. Which form of that attack
---@field rarity number # u8. Its stars, less one
---@field mb number # u8. Its size in MB
---@field flags number # u8. Bits: 0x01 shows its damage, 0x04 is a Navi, 0x40 dims the screen
---@field damage number # u16_le
---@field id_order number # u16_le. Its place when sorted by ID
---@field abc_order number # u16_le. Its place when sorted by name
---@field kind number|string # u8. `"none"` 0, `"defensive"` 1, `"barrier"` 2, `"recovery"` 3, `"panel_break"` 4, `"panel_change"` 5, `"invisible"` 6, `"sword"` 7
---@field library_flags number # u8. Bits: 0x01 is a Mega chip, 0x02 a Giga chip
---@field icon number # pointer. The address of its icon's tiles
---@field picture number # pointer. The address of its picture's tiles
---@field palette number # pointer. The address of its picture's colours

---The programs of the Navi Customizer. Each has four rows, for its colours.
---@class Bn3NavicustParts: DataTable
---@field [integer] Bn3NavicustPartsRow

---@class Bn3NavicustPartsRow
---@field plus number # u8. 0 for a solid program part, and otherwise a plus part
---@field color number|string # u8. `"white"` 1, `"pink"` 2, `"yellow"` 3, `"red"` 4, `"blue"` 5, `"green"` 6, `"orange"` 7, `"purple"` 8, `"gray"` 9
---@field effect_group number # u8
---@field shape number # pointer. The address of its shape, a byte for each square
---@field compressed_shape number # pointer. The same, once compressed

---@class Exe4Data: Data
---@field chips Bn4Chips
---@field navicust_parts Bn4NavicustParts

---@class Exe4bData: Data
---@field chips Bn4Chips
---@field navicust_parts Bn4NavicustParts

---The battle chips, by the game's own numbers. Program Advances follow them.
---@class Bn4Chips: DataTable
---@field [integer] Bn4ChipsRow

---@class Bn4ChipsRow
---@field codes (number|string)[] # u8. The codes that it comes in: `"A"` 0 to `"Z"` 25, `"*"` 26, `"none"` 255
---@field attack_element number|string # u8. The element of its attack: `"none"` 0, `"fire"` 1, `"aqua"` 2, `"elec"` 3, `"wood"` 4
---@field rarity number # u8. Its stars, less one
---@field mb number # u8. Its size in MB
---@field element number|string # u8. The element that it shows: `"fire"` 0, `"aqua"` 1, `"elec"` 2, `"wood"` 3, `"recovery"` 4, `"plus"` 5, `"sword"` 6, `"invisible"` 7, `"ground"` 8, `"summon"` 9, `"wind"` 10, `"break"` 11, `"none"` 12
---@field class number|string # u8. `"standard"` 0, `"mega"` 1, `"giga"` 2, `"none"` 3, `"program_advance"` 4
---@field flags number # u8. Bits: 0x01 dims the screen, 0x02 shows its damage, 0x04 is a Navi, 0x20 is dark, 0x40 is in the library
---@field mood_damage number # u8
---@field family number # u8. Which attack it is
---@field subfamily number # u8. Which form of that attack
---@field dark_soul_use number # u8. How a dark soul uses it
---@field dark_soul_flags number # u8
---@field parameters (number)[] # u8. Each family gives these a meaning of its own
---@field delay number # u8. The wait after it is used
---@field karma number|string # u8. The kind of soul that may use it: `"neutral"` 0, `"light"` 1, `"dark"` 2
---@field library_flags number # u8. Bits: 0x01 is secret, 0x10 cannot be traded, 0x20 is hidden in the pack
---@field target_range number # u8
---@field abc_order number # u16_le. Its place when sorted by name
---@field damage number # u16_le
---@field id_order number # u16_le. Its place when sorted by ID
---@field gate_uses number # u8. How often the Battle Chip Gate allows it
---@field icon number # pointer. The address of its icon's tiles
---@field picture number # pointer. The address of its picture's tiles
---@field palette number # pointer. The address of its picture's colours

---The programs of the Navi Customizer. Each has four rows, for its colours.
---@class Bn4NavicustParts: DataTable
---@field [integer] Bn4NavicustPartsRow

---@class Bn4NavicustPartsRow
---@field plus number # u8. 0 for a solid program part, and otherwise a plus part
---@field color number|string # u8. `"white"` 1, `"pink"` 2, `"yellow"` 3, `"red"` 4, `"blue"` 5, `"green"` 6
---@field effect_group number # u8
---@field shape number # pointer. The address of its shape, a byte for each square
---@field compressed_shape number # pointer. The same, once compressed

---@class Exe5Data: Data
---@field chips Bn5Chips
---@field navicust_parts Bn5NavicustParts

---@class Exe5kData: Data
---@field chips Bn5Chips
---@field navicust_parts Bn5NavicustParts

---The battle chips, by the game's own numbers. Program Advances follow them.
---@class Bn5Chips: DataTable
---@field [integer] Bn5ChipsRow

---@class Bn5ChipsRow
---@field codes (number|string)[] # u8. The codes that it comes in: `"A"` 0 to `"Z"` 25, `"*"` 26, `"none"` 255
---@field attack_element number|string # u8. The element of its attack: `"none"` 0, `"fire"` 1, `"aqua"` 2, `"elec"` 3, `"wood"` 4
---@field rarity number # u8. Its stars, less one
---@field element number|string # u8. The element that it shows: `"fire"` 0, `"aqua"` 1, `"elec"` 2, `"wood"` 3, `"recovery"` 4, `"plus"` 5, `"sword"` 6, `"invisible"` 7, `"cursor"` 8, `"summon"` 9, `"wind"` 10, `"break"` 11, `"none"` 12
---@field class number|string # u8. `"standard"` 0, `"mega"` 1, `"giga"` 2, `"none"` 3, `"program_advance"` 4
---@field mb number # u8. Its size in MB
---@field flags number # u8. Bits: 0x01 dims the screen, 0x02 shows its damage, 0x04 is a Navi, 0x20 is dark, 0x40 is in the library
---@field mood_damage number # u8
---@field family number # u8. Which attack it is
---@field subfamily number # u8. Which form of that attack
---@field dark_soul_use number # u8. How a dark soul uses it
---@field dark_soul_flags number # u8
---@field parameters (number)[] # u8. Each family gives these a meaning of its own
---@field delay number # u8. The wait after it is used
---@field karma number|string # u8. The kind of soul that may use it: `"neutral"` 0, `"light"` 1, `"dark"` 2
---@field library_flags number # u8. Bits: 0x01 is secret, 0x10 cannot be traded, 0x20 is hidden in the pack
---@field target_range number # u8
---@field abc_order number # u16_le. Its place when sorted by name
---@field damage number # u16_le
---@field id_order number # u16_le. Its place when sorted by ID
---@field gate_uses number # u8. How often the Battle Chip Gate allows it
---@field icon number # pointer. The address of its icon's tiles
---@field picture number # pointer. The address of its picture's tiles
---@field palette number # pointer. The address of its picture's colours

---The programs of the Navi Customizer. Each has four rows, for its colours.
---@class Bn5NavicustParts: DataTable
---@field [integer] Bn5NavicustPartsRow

---@class Bn5NavicustPartsRow
---@field plus number # u8. 0 for a solid program part, and otherwise a plus part
---@field color number|string # u8. `"white"` 1, `"yellow"` 2, `"pink"` 3, `"red"` 4, `"blue"` 5, `"green"` 6
---@field effect_group number # u8
---@field shape number # pointer. The address of its shape, a byte for each square
---@field compressed_shape number # pointer. The same, once compressed

---@class Exe6Data: Data
---@field chips Bn6Chips
---@field navicust_parts Bn6NavicustParts
---@field drops Bn6Drops
---@field enemy_kinds Bn6EnemyKinds

---@class Exe6fData: Data
---@field chips Bn6Chips
---@field navicust_parts Bn6NavicustParts
---@field drops Bn6Drops
---@field enemy_kinds Bn6EnemyKinds

---The battle chips, by the game's own numbers. Program Advances follow them.
---@class Bn6Chips: DataTable
---@field [integer] Bn6ChipsRow

---@class Bn6ChipsRow
---@field codes (number|string)[] # u8. The codes that it comes in: `"A"` 0 to `"Z"` 25, `"*"` 26, `"none"` 255
---@field attack_element number|string # u8. The element of its attack: `"none"` 0, `"fire"` 1, `"aqua"` 2, `"elec"` 3, `"wood"` 4
---@field rarity number # u8. Its stars, less one
---@field element number|string # u8. The element that it shows: `"fire"` 0, `"aqua"` 1, `"elec"` 2, `"wood"` 3, `"plus"` 4, `"sword"` 5, `"cursor"` 6, `"summon"` 7, `"wind"` 8, `"break"` 9, `"none"` 10
---@field class number|string # u8. `"standard"` 0, `"mega"` 1, `"giga"` 2, `"none"` 3, `"program_advance"` 4
---@field mb number # u8. Its size in MB
---@field flags number # u8. Bits: 0x01 dims the screen, 0x02 shows its damage, 0x04 is a Navi, 0x20 is dark, 0x40 is in the library
---@field mood_damage number # u8
---@field family number # u8. Which attack it is
---@field subfamily number # u8. Which form of that attack
---@field dark_soul_use number # u8. How a dark soul uses it
---@field dark_soul_flags number # u8
---@field lock_on number # u8. 1 where Beast Out locks on with it
---@field parameters (number)[] # u8. Each family gives these a meaning of its own
---@field delay number # u8. The wait after it is used
---@field library_number number # u8
---@field library_flags number # u8. Bits: 0x01 is secret, 0x10 cannot be traded, 0x20 is hidden in the pack
---@field lock_on_type number # u8
---@field abc_order number # u16_le. Its place when sorted by name
---@field damage number # u16_le
---@field id_order number # u16_le. Its place when sorted by ID
---@field gate_uses number # u8. How often the Battle Chip Gate allows it
---@field dark_chip number # u8. Which dark chip it is, or 0xFF
---@field icon number # pointer. The address of its icon's tiles
---@field picture number # pointer. The address of its picture's tiles
---@field palette number # pointer. The address of its picture's colours

---The programs of the Navi Customizer. Each has four rows, for its colours.
---@class Bn6NavicustParts: DataTable
---@field [integer] Bn6NavicustPartsRow

---@class Bn6NavicustPartsRow
---@field plus number # u8. 0 for a solid program part, and otherwise a plus part
---@field color number|string # u8. `"white"` 1, `"yellow"` 2, `"pink"` 3, `"red"` 4, `"blue"` 5, `"green"` 6
---@field effect_group number # u8
---@field shape number # pointer. The address of its shape, a byte for each square
---@field compressed_shape number # pointer. The same, once compressed

---What each enemy may leave after a battle, by the enemy's number.
---@class Bn6Drops: DataTable
---@field [integer] Bn6DropsRow

---@class Bn6DropsRow
---@field rewards (number)[] # u16_le. A chip's number plus 0x200 times its code, or 0x4000 plus an amount of zenny

---Which virus or Navi each enemy's number stands for.
---@class Bn6EnemyKinds: DataTable
---@field [integer] Bn6EnemyKindsRow

---@class Bn6EnemyKindsRow
---@field version number # u8. Which of its forms, from 0
---@field kind number|string # u8. `"virus"` 0, `"navi"` 1, `"player"` 2
---@field ai number # u8. Which virus or Navi it behaves as
