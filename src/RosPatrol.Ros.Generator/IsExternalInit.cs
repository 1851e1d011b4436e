namespace System.Runtime.CompilerServices;

/// <summary>Records need this marker, which .NET Standard lacks.</summary>
internal static class IsExternalInit;
