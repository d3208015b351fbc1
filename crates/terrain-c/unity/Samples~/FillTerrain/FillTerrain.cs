// Put this on an empty object and press Play. North is +z, and the sea is level with the object.

using System;
using UnityEngine;

namespace TerrainKit.Samples
{
    public sealed class FillTerrain : MonoBehaviour
    {
        // Beyond these metres, Unity silently clamps a terrain's size.
        private const float MaxWidth = 100000, MaxHeight = 10000;

        [TextArea(4, 20)]
        public string recipe = "kind = 'land'\nseed = 7\nat = [0, 0]\nsize = 513\nstep = 8";

        [Tooltip("Metres to one of the map's units. An island is best at about 0.05.")]
        public float scale = 1;

        private TerrainData data;
        private TerrainLayer layer;

        private void Start()
        {
            using (World world = World.Generate(recipe))
            {
                data = new TerrainData();
                float lowest = SetHeights(world);
                layer = new TerrainLayer { diffuseTexture = Colors(world, data.heightmapResolution) };
                layer.tileSize = new Vector2(data.size.x, data.size.z);
                data.terrainLayers = new[] { layer };

                GameObject terrain = Terrain.CreateTerrainGameObject(data);
                terrain.transform.SetParent(transform, false);
                terrain.transform.localPosition = new Vector3(0, lowest, 0);
            }
        }

        private void OnDestroy()
        {
            if (layer != null) Destroy(layer.diffuseTexture);
            Destroy(layer);
            Destroy(data);
        }

        // Gives the height that Unity's 0 stands for.
        private float SetHeights(World world)
        {
            using (Arrays ground = world.Heights())
            {
                // Ours are [y, x] from the south, and Unity's [z, x] from the least z: no flip is needed.
                float[,] heights = ground.GetGrid<float>("height");
                double[] cell = ground.Get<double>("cell");
                int side = heights.GetLength(0);
                if (side != heights.GetLength(1) || side < 33 || side > 4097 || !Mathf.IsPowerOfTwo(side - 1))
                {
                    throw new ArgumentException("Unity needs a size of 33, 65, 129, 257, 513, 1025, 2049 or 4097.");
                }

                float lowest = float.MaxValue, highest = float.MinValue;
                foreach (float height in heights)
                {
                    lowest = Math.Min(lowest, height);
                    highest = Math.Max(highest, height);
                }
                float span = Math.Max(highest - lowest, 1);
                for (int z = 0; z < side; z++)
                {
                    for (int x = 0; x < side; x++) heights[z, x] = (heights[z, x] - lowest) / span;
                }

                var size = new Vector3((float)cell[1] * (side - 1), span, (float)cell[0] * (side - 1)) * scale;
                if (Math.Max(size.x, size.z) > MaxWidth || size.y > MaxHeight)
                {
                    throw new ArgumentException("This map is too large for one terrain: lower the scale.");
                }
                // The resolution comes first, as setting it changes the size.
                data.heightmapResolution = side;
                data.size = size;
                data.SetHeights(0, 0, heights);
                return lowest * scale;
            }
        }

        // The colours of the map's own mesh, whose first vertices are the heights from the north-west.
        private static Texture2D Colors(World world, int side)
        {
            byte[] bytes;
            using (Arrays meshes = world.Meshes()) bytes = meshes.Get<byte>("ground.colors");
            var colors = new Color32[side * side];
            for (int index = 0; index < colors.Length; index++)
            {
                int at = 4 * ((side - 1 - index / side) * side + index % side);
                colors[index] = new Color32(bytes[at], bytes[at + 1], bytes[at + 2], 255);
            }
            // It has no alpha, which a terrain would take for gloss.
            var texture = new Texture2D(side, side, TextureFormat.RGB24, true);
            texture.wrapMode = TextureWrapMode.Clamp;
            texture.SetPixels32(colors);
            texture.Apply();
            return texture;
        }
    }
}
