// An object of the scene and its components, under Modularity's names. docs/scene.md describes them.
#pragma once

#include <glm/glm.hpp>
#include <string>
#include <vector>

// A scene holds Empty and the types from Sprite2D to UIText. The rest are here so that scripts compile.
// clang-format off
enum class ObjectType {
  Cube, Sphere, Capsule, OBJMesh, Model, DirectionalLight, PointLight, SpotLight, AreaLight, Camera,
  PostFXNode, Mirror, Plane, Torus, Sprite,
  Sprite2D, Canvas, UIImage, UISlider, UIButton, UIText, Empty,
  Sprite25D, Light2D, ShadowCaster2D,
};
// clang-format on

enum class UIElementType { None, Canvas, Image, Slider, Button, Text, Sprite2D };
enum class UIAnchor { Center, TopLeft, TopRight, BottomLeft, BottomRight, Top, Bottom, Left, Right };
enum class UITextHAlign { Left, Center, Right };
enum class UITextVAlign { Top, Middle, Bottom };
enum class UISliderStyle { ImGui, Fill, Circle };
enum class UIButtonStyle { ImGui, Outline };
enum class AnimationInterpolation { Linear, SmoothStep, EaseIn, EaseOut, EaseInOut, Step };
enum class ConsoleMessageType { Info, Warning, Error, Success };

struct ScriptSetting {
  // How scene.toml writes the value. As text, a Bool is 1 or 0, Numbers have commas between them, and a List
  // has semicolons, with a backslash before each semicolon or backslash of an item.
  enum class Kind { Text, Bool, Number, Numbers, List };

  std::string key;
  std::string value;
  Kind kind = Kind::Text;
};

struct ScriptComponent {
  bool enabled = true;
  std::string path;
  std::vector<ScriptSetting> settings;
  // Modularity's name for a C# script. Always empty.
  std::string managedType{};
};

struct UIElementComponent {
  // The same place as the object's `position`: after either is written, the other follows within the frame.
  glm::vec2 position{0.0f};
  UIElementType type = UIElementType::None;
  bool buttonPressed = false;
  bool interactable = true;
  UIAnchor anchor = UIAnchor::TopLeft;
  // A side that is 0 is chosen by the type.
  glm::vec2 size{0.0f};
  // Added to the object's `rotation.z`.
  float rotation = 0.0f;
  glm::vec4 color{1.0f};
  std::string label;
  std::string stylePreset = "Default";

  float sliderValue = 0.5f;
  float sliderMin = 0.0f;
  float sliderMax = 1.0f;
  UISliderStyle sliderStyle = UISliderStyle::ImGui;
  UIButtonStyle buttonStyle = UIButtonStyle::ImGui;

  float textScale = 1.0f;
  float textOutline = 1.0f;
  bool textAutoWrap = true;
  UITextHAlign textHAlign = UITextHAlign::Left;
  UITextVAlign textVAlign = UITextVAlign::Top;
  // 1 waves, 2 shakes, 4 bounces, 8 rotates and 16 fades.
  int textEffectFlags = 0;
  float textEffectSpeed = 1.0f;
  float textEffectIntensity = 1.0f;

  // The clips are the custom frames if there are any, else the cells of the sheet.
  bool spriteSheetEnabled = false;
  int spriteSheetColumns = 1;
  int spriteSheetRows = 1;
  int spriteSheetFrame = 0;
  // Above 0, the clips play one after another.
  float spriteSheetFps = 0.0f;
  bool spriteSheetLoop = true;
  bool spriteCustomFramesEnabled = false;
  // x, y, width and height, in the image's pixels.
  std::vector<glm::ivec4> spriteCustomFrames;
  std::vector<std::string> spriteCustomFrameNames;
};

struct Rigidbody2DComponent {
  bool enabled = true;
  bool useGravity = false;
  float gravityScale = 1.0f;
  float linearDamping = 0.0f;
  glm::vec2 velocity{0.0f};
};

struct AudioSourceComponent {
  bool enabled = true;
  std::string clipPath;
  float volume = 1.0f;
  bool loop = false;
  bool playOnStart = false;
};

struct AnimationKeyframe {
  enum Channel { Position = 1, Rotation = 2, Scale = 4, Color = 8 };

  float time = 0.0f;
  glm::vec3 position{0.0f};
  glm::vec3 rotation{0.0f};
  glm::vec3 scale{1.0f};
  // On the way to the next keyframe.
  AnimationInterpolation interpolation = AnimationInterpolation::Linear;
  glm::vec4 color{1.0f};
  // Those of the values that count.
  int channels = Position | Rotation | Scale;
};

struct AnimationClipSlot {
  std::string name;
  // The same as the name, since a clip has no file.
  std::string assetPath;
  std::vector<AnimationKeyframe> keyframes;
};

struct AnimationComponent {
  bool enabled = true;
  // At 0, the time of the last keyframe.
  float clipLength = 0.0f;
  float playSpeed = 1.0f;
  bool loop = true;
  bool playOnAwake = true;
  bool runtimePlaying = false;
  bool runtimePaused = false;
  float runtimeTime = 0.0f;
  float runtimeDirection = 1.0f;
  std::vector<AnimationKeyframe> keyframes;
  std::vector<AnimationClipSlot> clips;
  // The clip that plays in place of `keyframes`, or -1.
  int activeClipIndex = -1;
  // Scripts set these with `activeClipIndex`, which alone counts.
  std::string clipAssetPath, runtimeClipPath;
  bool runtimeInitialized = false;
};

// Names the clips that have no name, and drops an `activeClipIndex` that is none of them.
void NormalizeAnimationClipSlots(AnimationComponent& animation);
std::string AnimationClipNameFromPath(const std::string& path);

struct RigidbodyComponent {
  bool enabled = true;
  float mass = 1.0f;
  bool useGravity = true;
  bool isKinematic = false;
};

// What every frame reads of every object comes first.
class SceneObject {
 public:
  SceneObject(const std::string& objectName, ObjectType objectType, int objectId);

  bool enabled = true;
  // Whether all of its ancestors are enabled.
  bool hierarchyEnabled = true;
  bool hasUI = false;
  bool hasRigidbody2D = false;
  bool hasAudioSource = false;
  bool hasAnimation = false;
  // There is no 3D world, so these two change nothing.
  bool hasRigidbody = false;
  bool hasCollider = false;
  int parentId = -1;
  // From its anchor, or from its parent.
  glm::vec3 position{0.0f};
  std::vector<ScriptComponent> scripts;
  UIElementComponent ui;

  int id;
  std::string name;
  ObjectType type;
  int layer = 0;
  std::string tag = "Untagged";
  // In degrees. The HUD turns an object by z.
  glm::vec3 rotation{0.0f};
  glm::vec3 scale{1.0f};
  std::vector<int> childIds;
  // An image's PNG file, from the mod's folder.
  std::string albedoTexturePath;
  // Changes nothing, as `hasRigidbody` does not.
  RigidbodyComponent rigidbody;
  Rigidbody2DComponent rigidbody2D;
  AudioSourceComponent audioSource;
  AnimationComponent animation;
};

inline bool IsObjectEnabledInHierarchy(const SceneObject& object) {
  return object.enabled && object.hierarchyEnabled;
}

inline bool HasUIComponent(const SceneObject& object) {
  return object.hasUI && object.ui.type != UIElementType::None;
}

inline bool HasRendererComponent(const SceneObject&) { return false; }

// Each angle, brought between 0 and 360.
glm::vec3 NormalizeEulerDegrees(const glm::vec3& degrees);
