// Each DllImport and each struct has the types that the header gives it.

using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using TerrainKit;
using static Program;

internal static class Declarations
{
    internal const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Static;
    internal static readonly Type Native = typeof(World).Assembly.GetType("TerrainKit.Native");

    // A C# type by the header's name for it.
    private static readonly Dictionary<string, string> Types = new Dictionary<string, string>
    {
        ["void"] = "Void", ["char"] = "Byte", ["uint32_t"] = "UInt32", ["uint64_t"] = "UInt64",
        ["int64_t"] = "Int64", ["size_t"] = "UIntPtr", ["float"] = "Single", ["double"] = "Double",
        ["TerrainStatus"] = "Status", ["TerrainType"] = "UInt32", ["TerrainProgress"] = "ProgressCallback",
        ["TerrainArray"] = "ArrayView", ["TerrainPoint"] = "WorldPoint", ["TerrainChunkKey"] = "ChunkKey",
        ["TerrainHit"] = "Hit",
    };

    internal static void Run(string path)
    {
        string header = Regex.Replace(File.ReadAllText(path), @"//.*|(?s:/\*.*?\*/)", "");
        var calls = Regex.Matches(header, @"(?m)^([\w *]+?)(terrain_\w+)\(([^)]*)\);").Cast<Match>().ToList();
        foreach (Match call in calls)
        {
            string name = call.Groups[2].Value;
            MethodInfo method = Native.GetMethod(name, Hidden);
            // The wrapper has no use for these.
            if (name == "terrain_abi_version" || name == "terrain_generate" || name == "terrain_arrays_find") continue;
            Check(method != null && Fits(call.Groups[1].Value, method.ReturnType), name);
            Marshal.Prelink(method);
            var theirs = call.Groups[3].Value.Split(',').Where(it => it != "void");
            Check(AllFit(theirs, method.GetParameters().Select(it => it.ParameterType)), name);
        }
        Check(Native.GetMethods(Hidden).Length == calls.Count - 3);

        MatchCollection structs = Regex.Matches(header, @"typedef struct \{([^}]*);\s*\} (\w+);");
        Check(structs.Count == 4);
        foreach (Match each in structs)
        {
            Type type = Native.Assembly.GetType("TerrainKit." + Types[each.Groups[2].Value]);
            FieldInfo[] fields = type.GetFields().OrderBy(it => (long)Marshal.OffsetOf(type, it.Name)).ToArray();
            string[] theirs = each.Groups[1].Value.Split(';');
            Check(AllFit(theirs, fields.Select(it => it.FieldType)), type.Name);
            Check(theirs.Zip(fields, (text, it) => text.EndsWith(it.Name.ToLowerInvariant())).All(it => it), type.Name);
        }
    }

    private static bool AllFit(IEnumerable<string> declarations, IEnumerable<Type> types) =>
        declarations.Count() == types.Count() && declarations.Zip(types, Fits).All(it => it);

    private static bool Fits(string declaration, Type type)
    {
        string name = Regex.Match(declaration.Replace("const ", ""), @"\w+").Value;
        int stars = declaration.Count(letter => letter == '*');
        for (; type.HasElementType; stars--) type = type.GetElementType();
        if (type == typeof(IntPtr)) return stars == 1;
        if (type.IsSubclassOf(typeof(SafeHandle))) return stars == 1 && "Terrain" + type.Name == name + "Handle";
        return stars == 0 && (Types[name] == type.Name || name == "void" && type == typeof(byte));
    }
}
