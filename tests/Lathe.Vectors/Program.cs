// Derives the Matcher's table of word vectors. It needs Debian's wordnet-base, and takes some minutes. From the root folder:
//
//     dotnet run --project tests/Lathe.Vectors -c Release [WORDNET_FOLDER]
using Lathe.Vectors;

const string matcher = "services/Lathe.Matcher";
var wordNet = args is [var folder] ? folder : "/usr/share/wordnet";
if (!Directory.Exists(matcher) || !File.Exists(Path.Combine(wordNet, "cntlist.rev")))
{
    Console.Error.WriteLine($"Run this in the repository's root folder, with WordNet 3.0 in {wordNet}.");
    return 2;
}

var words = CommonWords.Collect(wordNet, $"{matcher}/SchemaMatches/vocabulary.txt");
var vectors = PrincipalComponents.Reduce(Model.Encode(words), TableFile.Dimensions);
TableFile.Write($"{matcher}/Vectors/vectors.bin", words, vectors);
Console.WriteLine($"Wrote the vectors of {words.Length:n0} words.");
return 0;
