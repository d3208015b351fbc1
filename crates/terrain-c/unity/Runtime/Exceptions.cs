// The exceptions that are our own. Files, arguments and cancellation have the usual ones of .NET.

using System;

namespace TerrainKit
{
    /// <summary>A recipe or a file cannot be used.</summary>
    public class TerrainException : Exception
    {
        internal TerrainException(string message) : base(message) { }
    }

    /// <summary>One setting is unknown, or its value is not allowed.</summary>
    public sealed class SettingException : TerrainException
    {
        internal SettingException(string message, string setting) : base(message) => Setting = setting;

        /// <summary>The setting's path, such as <c>warp.strength</c>.</summary>
        public string Setting { get; }
    }
}
