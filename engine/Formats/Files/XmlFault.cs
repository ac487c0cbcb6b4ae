using System.Xml;
using Timetabling.Model;

namespace Timetabling.Formats.Files;

internal static class XmlFault
{
    // The parser's message may quote any length of the file.
    private const int LongestMessage = 200;

    /// <summary>The error for a file that the parser refused.</summary>
    public static InputException Of(string path, XmlException refusal)
    {
        var fault = string.Concat(Phrases.Cut(refusal.Message, LongestMessage).ToString().Where(c => !char.IsControl(c)));
        return new InputException(
            $"{path}, line {Math.Max(1, refusal.LineNumber)}: this is not sound XML ({fault}). "
                + "Correct it, or copy the file again."
        );
    }
}
