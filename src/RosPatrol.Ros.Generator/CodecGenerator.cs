using Microsoft.CodeAnalysis;
using RosPatrol.Ros.Serialization.Layouts;

namespace RosPatrol.Ros.Generator;

/// <summary>Gives each <c>[RosMessage]</c> record of an assembly its reader, writer and type hash.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class CodecGenerator : IIncrementalGenerator
{
    private static readonly DiagnosticDescriptor NotAMessage = new("ROS001", "Not a ROS type", "{0}", "RosPatrol", DiagnosticSeverity.Error, true);

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var codecs = context.SyntaxProvider.ForAttributeWithMetadataName(
            "RosPatrol.Ros.RosMessageAttribute",
            static (_, _) => true,
            static (found, _) => CodecsOf((INamedTypeSymbol)found.TargetSymbol, found.Attributes[0].AttributeClass!.ContainingNamespace));

        context.RegisterSourceOutput(codecs.Collect(), static (output, all) =>
        {
            foreach (var problem in all.Select(codec => codec.Problem).OfType<Diagnostic>())
            {
                output.ReportDiagnostic(problem);
            }

            output.AddSource("Codecs.g.cs", CodecSource.File(all.Select(codec => codec.Source)));
        });
    }

    private static (string Source, Diagnostic? Problem) CodecsOf(INamedTypeSymbol message, INamespaceSymbol library)
    {
        try
        {
            return (message.IsGenericType ? "" : string.Concat(WrappersOf(message, library).Prepend(message).Select(CodecSource.Of)), null);
        }
        catch (InvalidOperationException problem)
        {
            return ("", Diagnostic.Create(NotAMessage, message.Locations[0], problem.Message));
        }
    }

    /// <summary>What ROS puts around a part of an action. A wrapper of <c>TGoal</c> is for each message whose name ends in <c>_Goal</c>.</summary>
    private static IEnumerable<INamedTypeSymbol> WrappersOf(INamedTypeSymbol part, INamespaceSymbol library) =>
        from wrapper in library.GetNamespaceMembers().SelectMany(inner => inner.GetTypeMembers())
        where SymbolLayout.DeclaredName(wrapper)?[0] == MessageLayout.Wildcard
            && SymbolLayout.DeclaredName(part)!.EndsWith($"_{wrapper.TypeParameters[0].Name.Substring(1)}", StringComparison.Ordinal)
        select wrapper.Construct(part);
}
