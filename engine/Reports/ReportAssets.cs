using System.Security.Cryptography;
using System.Text;

namespace Timetabling.Reports;

/// <summary>What a page must load, once, to show the components.</summary>
internal static class ReportAssets
{
    public static string Stylesheet { get; } = Read("base.css") + Read("sections.css") + Read("print.css");

    public static string ListsStylesheet { get; } = Read("base.css") + Read("lists.css");

    /// <summary>A classic script, which defines the element behind <see cref="Components.Finder"/>.</summary>
    public static string Script { get; } = Read("finder.js");

    /// <summary>
    /// The content security policy of a file that allows its own inline stylesheet and script, and nothing else.
    /// </summary>
    public static string Policy(string stylesheet, string? script) =>
        $"default-src 'none'; style-src {Hash(stylesheet)}; script-src {(script is null ? "'none'" : Hash(script))}; "
        + "img-src data:; base-uri 'none'; form-action 'none'";

    private static string Hash(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    /// <summary>A browser turns line ends into line feeds before it hashes inline text, so ours must be those.</summary>
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(ReportAssets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
