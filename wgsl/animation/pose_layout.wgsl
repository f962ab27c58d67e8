// A pose is a run of vec4s, in model space. `Rig` places what follows the fixed part:
//
//   bounds | samples | a matrix for each node | palette | morph weights | a scale for each placement
//
// A matrix is its three rows. A palette entry is the matrix `model_from_mesh` of a skin's joint. With dual
// quaternions it is a stretch matrix, followed by the rigid motion that is applied after it.

/// The centre and the radius, then the half extents.
const POSE_BOUNDS = 0u;
/// The number of samples in x, then the samples. Each is (seconds, weight, clip, layer), in the order of the layers.
const POSE_SAMPLES = 2u;
const POSE_NODES = 11u;

const MATRIX_SIZE = 3u;
const DUAL_QUATERNION_ENTRY_SIZE = 5u;

override DUAL_QUATERNIONS = false;
