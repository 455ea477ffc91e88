using System.Globalization;
using System.Text;

namespace BlueprintGen.Uplc;

/// <summary>Writes a program on one line. A variable is named for the depth of its lambda.</summary>
internal static class TermPrinter
{
    public static string Print(UplcVersion version, Term term)
    {
        var text = new StringBuilder($"(program {version}");
        var open = new Stack<(TermKind Kind, int Children)>([(TermKind.Force, 1)]);
        var lambdas = 0;
        foreach (var node in term.Nodes)
        {
            text.Append(text[^1] == '[' ? "" : " ");
            text.Append(Opening(term, node, lambdas));
            lambdas += node.Kind == TermKind.Lambda ? 1 : 0;
            open.Push((node.Kind, ChildCount(term, node)));
            while (open.TryPeek(out var finished) && finished.Children == 0)
            {
                open.Pop();
                text.Append(Closing(finished.Kind));
                lambdas -= finished.Kind == TermKind.Lambda ? 1 : 0;
                if (open.TryPop(out var parent))
                {
                    open.Push((parent.Kind, parent.Children - 1));
                }
            }
        }

        return text.ToString();
    }

    private static string Opening(Term term, Node node, int lambdas) =>
        node.Kind switch
        {
            TermKind.Variable => Name(lambdas - node.Operand),
            TermKind.Lambda => $"(lam {Name(lambdas)}",
            TermKind.Apply => "[",
            TermKind.Delay => "(delay",
            TermKind.Force => "(force",
            TermKind.Constant => $"(con {ConstantPrinter.Print(term.Constants[node.Operand])}",
            TermKind.Builtin => $"(builtin {Builtins.All[node.Operand].Name}",
            TermKind.Constr => $"(constr {term.Branchings[node.Operand].Tag}",
            TermKind.Case => "(case",
            _ => "(error",
        };

    private static string Closing(TermKind kind) =>
        kind switch
        {
            TermKind.Variable => "",
            TermKind.Apply => "]",
            _ => ")",
        };

    private static int ChildCount(Term term, Node node) =>
        node.Kind switch
        {
            TermKind.Lambda or TermKind.Delay or TermKind.Force => 1,
            TermKind.Apply => 2,
            TermKind.Constr => term.Branchings[node.Operand].Children.Length,
            TermKind.Case => term.Branchings[node.Operand].Children.Length + 1,
            _ => 0,
        };

    private static string Name(int depth) => "v" + depth.ToString(CultureInfo.InvariantCulture);
}
