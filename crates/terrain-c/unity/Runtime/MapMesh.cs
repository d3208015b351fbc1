// Triangles as plain arrays.

using System;

namespace TerrainKit
{
    /// <summary>
    /// Triangles with a normal and a colour at each vertex. As it comes, x is east, y up and z south,
    /// and triangles wind counter-clockwise.
    /// </summary>
    public sealed class MapMesh
    {
        internal MapMesh(Arrays arrays, string name)
        {
            Positions = arrays.Get<float>(name + ".positions");
            Normals = arrays.Get<float>(name + ".normals");
            Colors = arrays.Get<byte>(name + ".colors");
            Uvs = arrays.Contains(name + ".uvs") ? arrays.Get<float>(name + ".uvs") : null;
            Indices = Array.ConvertAll(arrays.Get<uint>(name + ".indices"), index => (int)index);
        }

        /// <summary>The x, y and z of each vertex.</summary>
        public float[] Positions { get; }

        /// <summary>The direction that each vertex faces, as x, y and z.</summary>
        public float[] Normals { get; }

        /// <summary>The red, green and blue of each vertex in sRGB, and its opacity.</summary>
        public byte[] Colors { get; }

        /// <summary>Two texture coordinates for each vertex of a streamed chunk, or else null.</summary>
        public float[] Uvs { get; }

        /// <summary>Three vertices for each triangle. There may be more than 65,535 vertices.</summary>
        public int[] Indices { get; }

        /// <summary>Changes it to Unity's axes, in which z is north, and gives it back.</summary>
        public MapMesh FlipZ()
        {
            for (int z = 2; z < Positions.Length; z += 3)
            {
                Positions[z] = -Positions[z];
                Normals[z] = -Normals[z];
            }
            // A mirror turns every triangle inside out.
            for (int first = 0; first < Indices.Length; first += 3) Array.Reverse(Indices, first + 1, 2);
            return this;
        }
    }
}
