using System.Globalization;
using System.Xml;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks.Itc2019;

/// <summary>
/// A cursor over the elements of an XML file that keeps all its data in attributes. It knows its line. The file is never held
/// whole, and its document type is skipped: nothing that it names is fetched, and no entity that it defines is known.
/// </summary>
internal sealed class XmlCursor
{
    private const int LongestId = 200;

    private readonly string path;
    private readonly XmlReader xml;
    private int charactersSinceTag;

    private XmlCursor(string path, PlainTextReader text)
    {
        this.path = path;
        text.OnRead = Count;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreProcessingInstructions = true,
        };
        xml = XmlReader.Create(text, settings);
    }

    /// <summary>Of the element last met.</summary>
    public int Line { get; private set; } = 1;

    /// <summary>The file's name and the line, for a rule to cite.</summary>
    public string Source => $"{Path.GetFileName(path)}, line {Line}";

    /// <param name="root">The element that the file must consist of.</param>
    /// <param name="read">Is given the cursor on that element.</param>
    public static T Read<T>(string path, string root, ReadOptions options, Func<XmlCursor, T> read)
    {
        var file = new TextFile(path, options.Encoding);
        if (file.Guess is { } guess)
        {
            options.Warn?.Invoke(new Warning(guess, IsSerious: false));
        }

        using var text = file.Open();
        try
        {
            var cursor = new XmlCursor(path, text);
            using var xml = cursor.xml;
            cursor.NextTag();
            if (xml.Name != root)
            {
                throw cursor.Error($"the file holds {Phrases.Quote(xml.Name)}, but an ITC 2019 <{root}> is needed. Give that.");
            }

            var result = read(cursor);
            cursor.NextTag();
            return result;
        }
        catch (XmlException e)
        {
            throw XmlFault.Of(path, e);
        }
    }

    /// <summary>Stops on each element within the present one and gives its name, which must be one of some.</summary>
    public IEnumerable<string> Children(params string[] names)
    {
        var parent = xml.Name;
        var depth = xml.Depth;
        if (xml.IsEmptyElement)
        {
            yield break;
        }

        while (NextTag() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.EndElement)
            {
                continue;
            }

            if (xml.Depth > depth + 1 || !names.Contains(xml.Name))
            {
                var expected = Phrases.List(names.Select(name => $"<{name}>"));
                throw Error($"{Phrases.Quote(xml.Name)} cannot stand here: <{parent}> has only {expected}. Move it.");
            }

            yield return xml.Name;
        }
    }

    /// <summary>Passes over the elements within the present one, which must have one name.</summary>
    public void Skip(string name) => _ = Children(name).Count();

    /// <summary>Refuses any other attribute of the present element, since it may be one of these misspelt.</summary>
    public void HasOnly(params ReadOnlySpan<string> attributes)
    {
        var element = xml.Name;
        while (xml.MoveToNextAttribute())
        {
            if (!attributes.Contains(xml.Name))
            {
                var known = Phrases.List([.. attributes]);
                throw Error($"<{element}> has no attribute {Phrases.Quote(xml.Name)}, only {known}. Correct or remove it.");
            }
        }

        xml.MoveToElement();
    }

    public bool Has(string attribute) => xml.GetAttribute(attribute) is not null;

    public string Text(string attribute) =>
        xml.GetAttribute(attribute)?.Trim() ?? throw Error($"<{xml.Name}> lacks its {attribute}. Add it.");

    public string Id(string attribute = "id") =>
        Text(attribute) is { Length: > 0 and <= LongestId } id && !id.Any(char.IsControl)
            ? id
            : throw Wrong(attribute, $"Write from 1 to {LongestId} characters, on one line.");

    public int Number(string attribute, int least, int most) =>
        int.TryParse(Text(attribute), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
        && value >= least
        && value <= most
            ? value
            : throw Wrong(attribute, least == most ? $"Only {least} is read." : $"Write a whole number from {least} to {most}.");

    /// <summary>Null if the attribute is not given.</summary>
    public bool? Flag(string attribute) =>
        !Has(attribute) ? null
        : bool.TryParse(Text(attribute), out var value) ? value
        : throw Wrong(attribute, "Write true or false.");

    /// <summary>A row of 0s and 1s, whose first is bit 0.</summary>
    public ulong Bits(string attribute, int length)
    {
        var digits = Text(attribute);
        return digits.Length == length && !digits.AsSpan().ContainsAnyExcept('0', '1')
            ? digits.Reverse().Aggregate(0UL, (bits, digit) => (bits << 1) | (digit == '1' ? 1UL : 0))
            : throw Wrong(attribute, $"Write {length} digits, each 0 or 1.");
    }

    /// <summary>The position of what an attribute names.</summary>
    public int Known(string attribute, IReadOnlyDictionary<string, int> positions, string noun) =>
        positions.TryGetValue(Text(attribute), out var position)
            ? position
            : throw Error($"{Phrases.Quote(Text(attribute))} is not a {noun} of this problem. Correct or remove it.");

    /// <summary>Adds the present element's id to those of its kind, at the next position.</summary>
    public string NewId(Dictionary<string, int> positions, int limit, string plural)
    {
        var id = Id();
        return positions.Count == limit ? throw Error(OverLimit.Of(limit, plural))
            : positions.TryAdd(id, positions.Count) ? id
            : throw Error($"two {plural} have the id {Phrases.Quote(id)}. Give each its own.");
    }

    public InputException Wrong(string attribute, string remedy) =>
        Error($"{Phrases.Quote(Text(attribute))} cannot be the {attribute} of <{xml.Name}>. {remedy}");

    /// <summary>An error at the element last met.</summary>
    public InputException Error(string message) => ErrorAt(Line, message);

    public InputException ErrorAt(int line, string message) => new($"{path}, line {line}: {message}");

    /// <summary>Moves to the next start or end of an element; false at the end of the file.</summary>
    private bool NextTag()
    {
        while (xml.Read())
        {
            charactersSinceTag = 0;
            switch (xml.NodeType)
            {
                case XmlNodeType.Element:
                    Line = ((IXmlLineInfo)xml).LineNumber;
                    return true;
                case XmlNodeType.EndElement:
                    return true;
                case XmlNodeType.Text or XmlNodeType.CDATA when !string.IsNullOrWhiteSpace(xml.Value):
                    throw Error($"the text {Phrases.Quote(xml.Value.Trim())} follows this tag, and has no meaning. Remove it.");
            }
        }

        return false;
    }

    /// <summary>The parser holds a tag whole, so one of no sensible length is refused while it is read.</summary>
    private void Count(int characters)
    {
        charactersSinceTag += characters;
        if (charactersSinceTag > Limits.CellCharacters)
        {
            throw Error($"what follows is longer than the limit of {Limits.CellCharacters:N0} characters for a tag. Correct it.");
        }
    }
}
