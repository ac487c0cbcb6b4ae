namespace Timetabling.Reports;

/// <summary>What a page must load, once, to show the components.</summary>
internal static class ReportAssets
{
    public static string Stylesheet { get; } = Read("base.css") + Read("sections.css") + Read("print.css");

    /// <summary>A classic script, which defines the element behind <see cref="Components.Finder"/>.</summary>
    public static string Script { get; } = Read("finder.js");

    /// <summary>A browser turns line ends into line feeds before it hashes inline text, so ours must be those.</summary>
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(ReportAssets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
