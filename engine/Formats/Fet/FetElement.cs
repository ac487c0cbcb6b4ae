using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Fet;

/// <summary>An element of a .fet file, which keeps its data in the text of further elements. It knows its line.</summary>
/// <remarks>Names are given exactly, since FET tells apart two that differ only in their spaces.</remarks>
internal sealed class FetElement(XElement xml, string path)
{
    // The whole file is held in memory, at some twenty times its size. The largest that come with FET have a tenth of this.
    private const long MostCharacters = 64 << 20;

    // A subgroup's name is six deep.
    private const int MostDepth = 20;

    public XElement Xml => xml;

    public string Name => xml.Name.LocalName;

    public string Value => string.Concat(xml.Nodes().OfType<XText>().Select(text => text.Value));

    /// <summary>The file's name and the line, for a rule to cite.</summary>
    public string Source => $"{Path.GetFileName(path)}, line {Line}";

    public string Place => $"{path}, line {Line}";

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    /// <summary>The file's root. Its document type is skipped, so nothing that it names is fetched.</summary>
    public static FetElement Load(string path, ReadOptions options)
    {
        var file = new TextFile(path, options.Encoding);
        if (file.Guess is { } guess)
        {
            options.Warn?.Invoke(new Warning(guess, IsSerious: false));
        }

        try
        {
            RefuseDeepNesting(file, path);
            using var reader = Open(file);
            var root = new FetElement(XDocument.Load(reader, LoadOptions.SetLineInfo).Root!, path);
            return root.Name == "fet"
                ? root
                : throw root.Error($"the file holds {Phrases.Quote(root.Name)}, but a <fet> is needed. Give a file of FET's.");
        }
        catch (XmlException e)
        {
            throw XmlFault.Of(path, e);
        }
    }

    /// <summary>The elements of one name within this, or within a list that it has.</summary>
    public IEnumerable<FetElement> All(string name) => xml.Elements(name).Select(child => new FetElement(child, path));

    /// <inheritdoc cref="All(string)"/>
    public IEnumerable<FetElement> All(string list, string name) => All(list).SelectMany(element => element.All(name));

    public IEnumerable<FetElement> Children() => xml.Elements().Select(child => new FetElement(child, path));

    /// <summary>The first element that has one of some names, which are those that FET's versions give one thing.</summary>
    public FetElement? Find(params string[] names) => names.SelectMany(All).FirstOrDefault();

    /// <inheritdoc cref="Find"/>
    public FetElement Required(params string[] names) => Find(names) ?? throw Error($"<{Name}> lacks its <{names[0]}>. Add it.");

    /// <summary>Null if there is no such element, or it is empty.</summary>
    public FetElement? Filled(params string[] names) => Find(names) is { Value: not "" } element ? element : null;

    public int Whole(int least, int most) =>
        int.TryParse(Value, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
            ? value
            : throw Wrong($"Write a whole number from {least} to {most:N0}.");

    public double Percentage() =>
        double.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value is >= 0 and <= 100
            ? value
            : throw Wrong("Write a number from 0 to 100.");

    public bool Flag(string name, bool usual) =>
        Find(name) is not { } flag ? usual
        : flag.Value.Trim().ToLowerInvariant() switch
        {
            "true" or "yes" or "1" => true,
            "false" or "no" or "0" => false,
            _ => throw flag.Wrong("Write true or false."),
        };

    public InputException Error(string message) => new($"{Place}: {message}");

    private static XmlReader Open(TextFile file) =>
        XmlReader.Create(
            file.Open(),
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                MaxCharactersInDocument = MostCharacters,
                CloseInput = true,
            }
        );

    /// <summary>Loading takes a time that grows with the square of the depth.</summary>
    private static void RefuseDeepNesting(TextFile file, string path)
    {
        using var reader = Open(file);
        while (reader.Read())
        {
            if (reader.Depth > MostDepth)
            {
                var line = ((IXmlLineInfo)reader).LineNumber;
                throw new InputException($"{path}, line {line}: elements lie more than {MostDepth} deep. Close those before.");
            }
        }
    }

    private InputException Wrong(string remedy) => Error($"{Phrases.Quote(Value)} cannot be the <{Name}>. {remedy}");
}
