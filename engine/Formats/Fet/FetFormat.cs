using System.Text;
using System.Xml;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Fet;

/// <summary>
/// The file of FET, the free timetabling program. It has no file for a solution: a timetable is the problem again, with its
/// activities locked. So one is read or written only beside the file that the problem came from.
/// </summary>
internal sealed class FetFormat(string path, ReadOptions options)
{
    private const string Extension = ".fet";

    public static bool IsFet(string path) => Path.GetExtension(path).Equals(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Its contents when the problem was read, whatever has become of the file since.</summary>
    private FetElement Root => field ??= FetElement.Load(path, options);

    public Problem ReadProblem()
    {
        void Note(string message) => options.Warn?.Invoke(new Warning($"{path}: {message}", IsSerious: false));

        return new FetProblem(new FetFile(Root, Note), options).Read();
    }

    public Timetable ReadTimetable(string locked, Problem problem) =>
        FetLocks.Read(Quietly(FetElement.Load(locked, options)), Quietly(Root), (CourseProblem)problem);

    public void Write(string output, Timetable timetable)
    {
        var copy = Quietly(new FetElement(new(Root.Xml), path));
        FetLocks.Add(copy, timetable);
        OutputFile.Write(output, stream =>
        {
            using var writer = XmlWriter.Create(stream, new() { Encoding = Encoding.UTF8, NewLineChars = "\n" });
            writer.WriteStartDocument();
            writer.WriteWhitespace("\n\n");
            copy.Root.Xml.WriteTo(writer);
            writer.WriteWhitespace("\n");
        });
    }

    /// <summary>Its notes were given when the problem was read.</summary>
    private static FetFile Quietly(FetElement root) => new(root, note: _ => { });
}
