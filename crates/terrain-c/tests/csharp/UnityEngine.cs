// A stand-in for the few types of Unity that the sample uses, written from Unity's script reference.
// Where Unity would silently round or clamp a value, this throws. Names in capitals are for the tests.

using System;
using System.Linq;

namespace UnityEngine
{
    public class Object
    {
        public bool IsDestroyed { get; private set; }

        public static void Destroy(Object target)
        {
            if (target != null) target.IsDestroyed = true;
        }
    }

    public class Component : Object
    {
        public Transform transform { get; } = new Transform();
    }

    public class MonoBehaviour : Component { }

    public sealed class GameObject : Object
    {
        public Transform transform { get; internal set; }
    }

    public sealed class Transform
    {
        public Transform parent { get; private set; }
        public Vector3 localPosition { get; set; }
        public void SetParent(Transform parent, bool worldPositionStays) => this.parent = parent;
    }

    public sealed class TextAreaAttribute : Attribute
    {
        public TextAreaAttribute(int minLines, int maxLines) { }
    }

    public sealed class TooltipAttribute : Attribute
    {
        public TooltipAttribute(string tooltip) { }
    }

    public static class Mathf
    {
        public static bool IsPowerOfTwo(int value) => (value & (value - 1)) == 0;
    }

    public struct Vector2
    {
        public float x, y;
        public Vector2(float x, float y) { this.x = x; this.y = y; }
    }

    public struct Vector3
    {
        public float x, y, z;
        public Vector3(float x, float y, float z) { this.x = x; this.y = y; this.z = z; }
        public static Vector3 operator *(Vector3 a, float d) => new Vector3(a.x * d, a.y * d, a.z * d);
    }

    public struct Color32
    {
        public byte r, g, b, a;
        public Color32(byte r, byte g, byte b, byte a) { this.r = r; this.g = g; this.b = b; this.a = a; }
    }

    public enum TextureFormat { RGB24 }

    public enum TextureWrapMode { Repeat, Clamp }

    public sealed class Texture2D : Object
    {
        private readonly int width, height;
        private Color32[] written, applied;

        public Texture2D(int width, int height, TextureFormat textureFormat, bool mipChain)
        {
            this.width = width;
            this.height = height;
        }

        public TextureWrapMode wrapMode { get; set; }

        public void SetPixels32(Color32[] colors) =>
            written = colors.Length == width * height ? colors : throw new ArgumentException("wrong length");

        public void Apply() => applied = written;

        // Rows run from the bottom, where v is 0.
        public Color32 At(float u, float v) => applied[Texel(v, height) * width + Texel(u, width)];

        private int Texel(float share, int count) =>
            (int)(wrapMode == TextureWrapMode.Clamp ? Math.Min(share * count, count - 1) : share * count % count);
    }

    public sealed class TerrainLayer : Object
    {
        public Texture2D diffuseTexture { get; set; }
        public Vector2 tileSize { get; set; } = new Vector2(15, 15);
    }

    public sealed class TerrainData : Object
    {
        public float[,] Heights { get; private set; } = new float[33, 33];
        public Vector3 size { get; set; } = new Vector3(32, 1, 32);
        public TerrainLayer[] terrainLayers { get; set; }

        // Setting it keeps the distance between samples, and so changes the size.
        public int heightmapResolution
        {
            get => Heights.GetLength(0);
            set
            {
                if (!Enumerable.Range(5, 8).Any(power => value == (1 << power) + 1)) throw new Exception("rounded");
                float factor = (value - 1f) / (heightmapResolution - 1);
                size = new Vector3(size.x * factor, size.y, size.z * factor);
                Heights = new float[value, value];
            }
        }

        public void SetHeights(int xBase, int yBase, float[,] heights)
        {
            if (!heights.Cast<float>().All(it => it >= 0 && it <= 1)) throw new Exception("clamped");
            for (int y = 0; y < heights.GetLength(0); y++)
            {
                for (int x = 0; x < heights.GetLength(1); x++) Heights[yBase + y, xBase + x] = heights[y, x];
            }
        }
    }

    public sealed class Terrain : Component
    {
        public static Terrain Latest { get; private set; }
        public TerrainData terrainData { get; private set; }

        public static GameObject CreateTerrainGameObject(TerrainData assignTerrain)
        {
            Latest = new Terrain { terrainData = assignTerrain };
            return new GameObject { transform = Latest.transform };
        }

        // Of the nearest sample, above the terrain's parent. The heights' first index runs along z.
        public float HeightAt(float x, float z)
        {
            Vector3 size = terrainData.size;
            int last = terrainData.heightmapResolution - 1;
            float share = terrainData.Heights[(int)Math.Round(z / size.z * last), (int)Math.Round(x / size.x * last)];
            return transform.localPosition.y + share * size.y;
        }

        public Color32 ColorAt(float x, float z)
        {
            TerrainLayer layer = terrainData.terrainLayers.Single();
            return layer.diffuseTexture.At(x / layer.tileSize.x, z / layer.tileSize.y);
        }
    }
}
